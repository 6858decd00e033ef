"""Reading and writing whole files, with errors that a user can act on."""

import contextlib
import errno
import os
import shutil
import uuid
from pathlib import Path

from gridrel.core.language import tr
from gridrel.core.model.findings import InputError, refusal

LARGEST_FILE_BYTES = 512 * 2**20


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > LARGEST_FILE_BYTES:
            message = tr(
                "The file is larger than {largest_file_bytes} MiB.", largest_file_bytes=LARGEST_FILE_BYTES // 2**20
            )
            raise refusal("too-large", message, tr("Split the network into several files."), str(path))
        if not path.is_file():
            raise refusal("unreadable", tr("This is not an ordinary file."), tr("Name a file."), str(path))
        return path.read_bytes()
    except OSError as error:
        remedy = tr("Check the name and that you may read it.")
        raise refusal(
            "unreadable", tr("The file cannot be read: {strerror}.", strerror=error.strerror), remedy, str(path)
        ) from None


def unwritable(path: Path, error: OSError) -> InputError:
    remedies = {
        errno.ENOSPC: tr("Free some space or save elsewhere."),
        errno.ENOENT: tr("Create its folder first, or choose another."),
    }
    remedy = remedies.get(error.errno or 0, tr("Close it in other programs, or choose a place where you may write."))
    return refusal(
        "unwritable", tr("The file cannot be written: {strerror}.", strerror=error.strerror), remedy, str(path)
    )


def write_atomically(path: Path, content: bytes) -> None:
    """Whatever happens, the file is either as it was or wholly new."""
    # Resolved, so that saving through a link changes the file and keeps the link.
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".gridrel-{uuid.uuid4().hex}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        if target.exists() and not target.is_file():
            raise OSError(errno.EISDIR, tr("it is not an ordinary file"))
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise unwritable(path, error) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
