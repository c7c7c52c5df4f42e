"""The tutorials put NoiseGeo's labels, and nothing else, in bold. Each must be one that the dialogs show."""
import re
import unittest
from pathlib import Path

from noisegeo import description

DOCS = Path(__file__).resolve().parents[2] / "docs"
PAGES = {"en": DOCS / "tutorial.md", "pt": DOCS / "tutorial.pt.md"}
DIALOGS_USED = ("deliveronesource", "roadmap")


def quoted_labels(language):
    text = PAGES[language].read_text(encoding="utf-8")
    return [" ".join(label.split()) for label in re.findall(r"\*\*([^*]+)\*\*", text)]


def shown_labels():
    """Each in both languages: the toolbox's groups and titles, and the parameters and outputs of the dialogs that the tutorial opens."""
    labels = []
    for form in description.FORMS:
        labels += [form["group"]["title"], form["title"]]
        if form["name"] in DIALOGS_USED:
            labels += [entry["label"] for entry in (*form["options"], *form["outputs"])]
    return labels


class TutorialTest(unittest.TestCase):
    def test_every_quoted_label_is_in_the_dialogs(self):
        for language in PAGES:
            with self.subTest(language):
                quoted = set(quoted_labels(language))
                shown = {label[language] for label in shown_labels()}
                self.assertTrue(quoted)
                self.assertEqual(quoted - shown, set())

    def test_both_languages_quote_the_same_labels_in_the_same_order(self):
        english = quoted_labels("en")
        portuguese = quoted_labels("pt")
        translations = {(label["en"], label["pt"]) for label in shown_labels()}

        self.assertEqual(len(english), len(portuguese))
        self.assertEqual(set(zip(english, portuguese)) - translations, set())

    def test_the_pictures_shown_are_those_that_were_taken(self):
        for language, page in PAGES.items():
            with self.subTest(language):
                shown = set(re.findall(r"\]\(images/([^)]+)\)", page.read_text(encoding="utf-8")))
                taken = {picture.name for picture in (DOCS / "images").glob(f"tutorial-*-{language}.png")}
                self.assertEqual(shown, taken)
