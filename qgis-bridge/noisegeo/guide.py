"""The help panel of a dialog: what the algorithm does, what to prepare, and an example."""
import html

from . import choices, labels
from .description import Entry, by_name
from .language import pick, say


def help_panel(form: Entry) -> str:
    """HTML on one line, since QGIS makes a paragraph of each line."""
    parts = [f"<p>{_text(pick(form['description']), form)}</p>", f"<h3>{say('What to prepare', 'O que preparar')}</h3>"]
    for guide in form["prepare"]:
        parts.append(f"<p><b>{_text(pick(guide['subject']), form)}.</b> {_text(pick(guide['text']), form)}</p>")
    parts.append(f"<h3>{say('Example', 'Exemplo')}</h3>")
    parts.append(f"<p>{'<br>'.join(_example_line(name, value, form) for name, value in form['example'].items())}</p>")
    parts.append("<p>" + say(
        "What is in bold is required, or one of its kind where the label says so. Choose an output folder to keep the results.",
        "O que está a negrito é obrigatório; havendo alternativas, basta uma. Escolha uma pasta de resultados para os guardar.") + "</p>")
    return "".join(parts)


def tooltip(option: Entry, form: Entry) -> str:
    """The option's help, and for a choice the values that scripts give."""
    lines = [_text(pick(option["help"]), form)] if "help" in option else []
    if option["kind"] == "choice":
        lines += [html.escape(f"{item['value']}: {pick(item['label'])}", quote=False) for item in option["items"]]
    return "<br>".join(lines)


def _example_line(name: str, value: str, form: Entry) -> str:
    option = by_name(form["options"])[name]
    shown = html.escape(choices.label_of(option, value), quote=False)
    return f"{html.escape(labels.label(option), quote=False)}: <i>{shown}</i>"


def _text(text: str, form: Entry) -> str:
    return html.escape(labels.reword(" ".join(text.split()), form), quote=False)
