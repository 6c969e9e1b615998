"""Starts the command `springkit`. It stands outside the package, to catch a Ctrl+C while that loads."""

import sys


def main() -> int:
    """Run the command line and return its exit code."""
    try:
        from springkit import cli
    except KeyboardInterrupt:
        print("springkit: Interrupted.", file=sys.stderr)
        return 130
    return cli.main()
