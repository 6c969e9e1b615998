"""The files that springkit writes and reads back: cases, records and dossiers."""
