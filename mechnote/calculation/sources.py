"""The works and standards that a note can cite. Each is described in its own language."""

from dataclasses import dataclass
from enum import Enum

from mechnote.language import Language


class Source(Enum):
    ARTOBOLEVSKY = "Артоболевский И. И. Теория механизмов и машин. — М. : Наука, 1988. — 640 с."
    CHERNAYA = (
        "Чёрная Л. А., Тимофеев Г. А. Теория механизмов и машин : учебное пособие."
        " — М. : МГТУ им. Н. Э. Баумана, 2019. — 176 с."
    )
    SOKOLENKO = (
        "Теорія механізмів і машин. Курсове проектування : навч. посібник / за ред."
        " А. І. Соколенка. — К. : Нац. ун-т харч. технологій, 2005. — 257 с."
    )
    NORTON = (
        "Norton R. L. Design of Machinery : An Introduction to the Synthesis and Analysis of"
        " Mechanisms and Machines. — 2nd ed. — McGraw-Hill, 1999."
    )
    BALLI = (
        "Balli S. S., Chand S. Transmission angle in mechanisms (Triangle in mech) //"
        " Mechanism and Machine Theory. — 2002. — Vol. 37. — P. 175–195."
    )
    GOST_2_770 = (
        "ГОСТ 2.770-68. Единая система конструкторской документации. Обозначения условные"
        " графические в схемах. Элементы кинематики."
    )
    GOST_13755 = (
        "ГОСТ 13755-2015 (ISO 53:1998). Основные нормы взаимозаменяемости. Передачи зубчатые"
        " цилиндрические эвольвентные. Исходные контуры."
    )
    GOST_16532 = (
        "ГОСТ 16532-70. Передачи зубчатые цилиндрические эвольвентные внешнего зацепления."
        " Расчет геометрии."
    )
    GOST_19274 = (
        "ГОСТ 19274-73. Передачи зубчатые цилиндрические эвольвентные внутреннего зацепления."
        " Расчет геометрии."
    )


@dataclass(frozen=True)
class Citation:
    """A reference to sources: " [2, 3]" in a note's sentence, and nothing anywhere else.

    A note whose list of references is replaced leaves it out too, so the sentence must stand
    without it: `_("The limit is 40°{source}.", source=cite(Source.BALLI))`.
    """

    sources: tuple[Source, ...]

    def render(self, _language: Language) -> str:
        return ""


def cite(*sources: Source) -> Citation:
    return Citation(sources)
