"""How the forces of compression and extension springs scatter."""
