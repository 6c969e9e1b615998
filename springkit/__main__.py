"""`python -m springkit`, for machines where the command is not on the PATH."""

from .cli import main

raise SystemExit(main())
