"""Colours. Any two categories differ to colour-blind eyes too; the ramps rise steadily in lightness or darkness."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Palette:
    paper: str
    ink: str
    muted: str
    dead: str
    grid: str
    accent: str
    alarm: str
    # The glows around what an alternative adds and changes. They lie over every colouring.
    added: str
    changed: str
    categories: tuple[str, ...]
    # From least to most.
    ramp: tuple[str, ...]

    def category(self, index: int) -> str:
        return self.categories[index % len(self.categories)]


LIGHT = Palette(
    paper="#ffffff",
    ink="#1f2933",
    muted="#5f6b7a",
    dead="#b9bfc7",
    grid="#d5dae1",
    accent="#0b6bcb",
    alarm="#c8420a",
    added="#00c853",
    changed="#f0149b",
    categories=("#0072b2", "#d55e00", "#00aa77", "#994477", "#bbaa55", "#8877ff", "#663300", "#cc2244"),
    ramp=("#d9b310", "#52b765", "#1f988b", "#2f6c8e", "#453781", "#3a0148"),
)
DARK = Palette(
    paper="#181c22",
    ink="#e3e8ee",
    muted="#9aa5b1",
    dead="#565e69",
    grid="#343b45",
    accent="#5aaeff",
    alarm="#ff8a50",
    added="#3dff8f",
    changed="#ff5cc0",
    categories=("#56b4e9", "#f0813c", "#00cc99", "#cc77aa", "#ffdd99", "#5577ff", "#668855", "#dddd33"),
    ramp=("#6c62c4", "#3f8cb8", "#25ab9a", "#5ec962", "#b5de2b", "#fdf05a"),
)
