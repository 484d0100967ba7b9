"""A figure: panels one below another, a key, and the SVG that they make."""

from typing import NamedTuple

from ....files.rendering import render
from ....files.translation import ENGLISH, Locale
from . import pens
from .lettering import text_width
from .pens import Pen

# Narrow, so that the text is still legible when a phone scales the figure down.
WIDTH = 480
_LINE = 18


class Text(NamedTuple):
    x: int
    y: int
    words: str
    anchor: str = "middle"
    colour: str = pens.GREY


class Figure:
    """Collects paths and text in pixels. Paths of one pen are drawn as one."""

    def __init__(self, locale: Locale = ENGLISH) -> None:
        self._say = str if locale == ENGLISH else locale.say
        self.left = 44
        self.right = WIDTH - 16
        self.bottom = 2
        self.texts: list[Text] = []
        self.labels: list[Text] = []
        self._paths: dict[Pen, list[str]] = {}
        self._key: dict[str, tuple[Pen, ...]] = {}
        self._notes: list[str] = []

    def draw(self, pen: Pen, path: str) -> None:
        self._paths.setdefault(pen, []).append(path)

    def key(self, words: str, *drawn_with: Pen) -> None:
        """Explain a pen below the figure, if anything was drawn with it."""
        if words:
            self._key[self._say(words)] = drawn_with

    def note(self, words: str) -> None:
        """Add a short line below the key."""
        if words not in self._notes:
            self._notes.append(words)

    def svg(self, title: str, description: str) -> str:
        """The finished figure. `title` and `description` are its text alternative."""
        if self._say is not str:
            for texts in (self.texts, self.labels):
                texts[:] = (text._replace(words=self._say(text.words)) for text in texts)
        self._draw_key()
        for words in map(self._say, self._notes):
            self.texts.append(Text(8, self.bottom + 13, words, "start"))
            self.bottom += _LINE
        # Bands go at the back and markers in front, whatever the order of drawing.
        order = sorted(self._paths, key=lambda pen: (pen != pens.BAND, bool(pen.shape)))
        return render(
            "plots/figure.svg.j2",
            width=WIDTH,
            height=self.bottom + 6,
            title=self._say(title),
            description=self._say(" ".join([description, *self._notes])),
            paths=[(*pen[:4], "".join(self._paths[pen])) for pen in order],
            texts=self.texts,
            labels=self.labels,
            ink=pens.INK,
        )

    def _draw_key(self) -> None:
        x = 2 * WIDTH
        for words, drawn_with in self._key.items():
            if not any(pen in self._paths for pen in drawn_with):
                continue
            sample = 14 if all(pen.shape for pen in drawn_with) else 28
            width = sample + 15 + round(text_width(words))
            if x + width > WIDTH + 10:
                x, self.bottom = 8, self.bottom + _LINE
            y = self.bottom - 9
            for pen in drawn_with:
                if pen.shape:
                    self.draw(pen, f"M{x + sample // 2} {y}{pen.shape}")
                elif pen.fill != "none":
                    self.draw(pen, f"M{x} {y - 6}h{sample}v12h-{sample}z")
                else:
                    self.draw(pen, f"M{x} {y}h{sample}")
            self.texts.append(Text(x + sample + 4, y + 4, words, "start", pens.INK))
            x += width
