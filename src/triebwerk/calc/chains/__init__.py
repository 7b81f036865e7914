"""Roller chains and sprockets, ISO 606. The first of a pair is the driving sprocket."""

from triebwerk.calc.chains._drive import (
    ChainDrive,
    ChainDuty,
    chain_drive_geometry,
    links_for,
    prove_chain_drive,
    prove_chain_strand,
)
from triebwerk.calc.chains._path import ChainPath, loop_path, strand_path
from triebwerk.calc.chains._sprocket import Sprocket, prove_sprocket, sprocket_geometry

__all__ = [
    "ChainDrive",
    "ChainDuty",
    "ChainPath",
    "Sprocket",
    "chain_drive_geometry",
    "links_for",
    "loop_path",
    "prove_chain_drive",
    "prove_chain_strand",
    "prove_sprocket",
    "sprocket_geometry",
    "strand_path",
]
