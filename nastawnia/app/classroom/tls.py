"""TLS with a certificate that the host makes for itself, and that a seat knows by its fingerprint."""

import os
import ssl
from datetime import UTC, datetime, timedelta
from hashlib import sha256
from pathlib import Path

from nastawnia.app.classroom.door import plain

_GROUPS = 8


def fingerprint_of(certificate: bytes) -> str:
    """128 bits of its SHA-256, which can still be copied from a blackboard."""
    digits = sha256(certificate).hexdigest().upper()
    return "-".join(digits[4 * each : 4 * each + 4] for each in range(_GROUPS))


def matches(certificate: bytes, fingerprint: str) -> bool:
    return plain(fingerprint_of(certificate)) == plain(fingerprint.replace(":", ""))


def host_context(file: Path) -> tuple[ssl.SSLContext, str]:
    """With its fingerprint. The file is made if it is not there. Raises OSError."""
    if not file.exists():
        with os.fdopen(os.open(file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as out:
            out.write(_new_pem())
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    # A seat reads in one thread and writes in another. A ticket that meets its first write hangs the join.
    context.num_tickets = 0
    context.load_cert_chain(file)
    text = file.read_text(encoding="ascii")
    return context, fingerprint_of(ssl.PEM_cert_to_DER_cert(text[text.index(ssl.PEM_HEADER) :]))


def seat_context() -> ssl.SSLContext:
    """It takes any certificate: the caller must check the fingerprint before it sends the code."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    return context


def _new_pem() -> bytes:
    from cryptography import x509
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ec

    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Nastawnia")])
    certificate = x509.CertificateBuilder(
        name,
        name,
        key.public_key(),
        x509.random_serial_number(),
        now - timedelta(days=1),
        now + timedelta(days=365),
    ).sign(key, hashes.SHA256())
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return secret + certificate.public_bytes(pem)
