"""This computer's key for sealing recordings."""

import os
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_config_path

from nastawnia.interlocking.recorder.seal import Key


def key_file() -> Path:
    return user_config_path("nastawnia") / "recorder-key.pem"


def stored_key() -> "Key | None":
    """None if there is none yet, or its file is damaged."""
    from cryptography.exceptions import UnsupportedAlgorithm
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
    from cryptography.hazmat.primitives.serialization import load_pem_private_key

    try:
        key = load_pem_private_key(key_file().read_bytes(), password=None)
    except (OSError, ValueError, TypeError, UnsupportedAlgorithm):
        return None
    return key if isinstance(key, Ed25519PrivateKey) else None


def signing_key() -> Key:
    """Created on first use. Recording never waits for a key (Ie-104 §13.3): a throwaway one will do."""
    if not os.path.lexists(key_file()):
        with suppress(OSError):
            _create(key_file())
    return stored_key() or _throwaway_key()


def _new_key() -> Key:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    return Ed25519PrivateKey.generate()


_throwaway_key = cache(_new_key)


def _create(path: Path) -> None:
    from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

    pem = _new_key().private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent)
    try:
        _write(descriptor, pem)
        # The key appears whole or not at all, and of two first starts only one succeeds.
        os.link(draft, path)
    except FileExistsError:
        pass
    except OSError:
        if Path(draft).stat().st_size != len(pem):
            raise
        # The file system has no hard links.
        _write(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), pem)
    finally:
        Path(draft).unlink()


def _write(descriptor: int, data: bytes) -> None:
    with os.fdopen(descriptor, "wb") as file:
        file.write(data)
        file.flush()
        os.fsync(descriptor)
