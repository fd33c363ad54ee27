"""`nastawnia log verify` and `nastawnia log export`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from nastawnia.app.keys import stored_key
from nastawnia.app.log_export import export_steps
from nastawnia.interlocking.recorder.errors import AlteredError
from nastawnia.interlocking.recorder.seal import fingerprint, public_key
from nastawnia.interlocking.recorder.verify import verify as verify_file
from nastawnia.language import Message, _
from nastawnia.steps import finish

__all__ = ["AlteredError", "export", "verify"]

File = Annotated[Path, typer.Argument(metavar="FILE")]


def verify(file: File, key: Annotated[str | None, typer.Option(metavar="FINGERPRINT")] = None) -> None:
    wanted = None if key is None else _digits(key)
    if wanted is not None and not re.fullmatch("[0-9a-f]{32}", wanted):
        raise typer.BadParameter(_("a fingerprint has 32 hexadecimal digits"), param_hint="--key")
    verdict = verify_file(file)
    for signer in verdict.signers:
        if wanted not in (None, _digits(fingerprint(signer))):
            raise AlteredError(
                file, Message("it was sealed with another key, {key}", key=fingerprint(signer))
            )
    print(_("{file} is intact. Records: {count}.").format(file=file, count=verdict.records))
    if verdict.overwritten:
        print(_("Oldest records overwritten: {count}.").format(count=verdict.overwritten))
    if verdict.unsealed_source:
        print(_("The recording is in format 1 and has no seal: it may have been changed earlier."))
    own = stored_key()
    for signer in verdict.signers:
        is_own = own and public_key(own) == signer
        words = _("Key {key}: this computer's.") if is_own else _("Key {key}: NOT this computer's.")
        print(words.format(key=fingerprint(signer)))


def export(file: File, out: Annotated[Path, typer.Argument(metavar="OUT")]) -> None:
    count = finish(export_steps(file, out, thorough=True))
    print(_("{file} is written. Records: {count}.").format(file=out, count=count))


def _digits(text: str) -> str:
    return re.sub(r"[-:\s]", "", text.lower())
