"""Opening a BDGD in the window: its network is surveyed in the background while the user chooses feeders."""

import contextlib
import threading
from pathlib import Path

from gridrel.core.progress import Progress, part_of
from gridrel.io.bdgd.catalogue import Catalogue
from gridrel.io.bdgd.geodatabase import Geodatabase
from gridrel.io.bdgd.reader import read_surveyed
from gridrel.io.bdgd.survey import Survey
from gridrel.io.building import Reading
from gridrel.io.formats import on_record, whole


class Utility:
    """Every method is for a worker's thread."""

    def __init__(self, path: Path) -> None:
        self._catalogue = Catalogue(Geodatabase(path))
        self.listing = self._catalogue.listing()
        self._survey: Survey | None = None
        self._surveying = threading.Lock()

    def survey(self, progress: Progress) -> Survey:
        """Made once, by whichever worker asks first."""
        with self._surveying:
            self._survey = self._survey or Survey(self._catalogue, progress)
            return self._survey

    def read(self, feeders: list[str], progress: Progress) -> Reading:
        with contextlib.closing(self._catalogue.database):
            survey = self.survey(part_of(progress, 0, 2))
            return whole(on_record(read_surveyed(survey, feeders, part_of(progress, 1, 2))))
