"""Holds the plugin's source to what Qt 6 accepts. Qt 5 accepts more, so running on it would not show these faults."""
import ast
import enum
import importlib
import unittest

from .support import ROOT

# Gone from PyQt6, or from the Qt 6 modules that they were in.
REMOVED = {"exec_", "print_", "QRegExp", "QRegExpValidator", "QDesktopWidget", "QTextCodec", "qApp", "toTime_t", "setMargin"}


def imported_names(tree):
    """What each name that comes from QGIS or Qt stands for."""
    names = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "qgis":
            module = __import__(node.module, fromlist=[alias.name for alias in node.names])
            names.update({alias.asname or alias.name: getattr(module, alias.name, None) for alias in node.names})
        elif isinstance(node, ast.Import):
            for alias in (alias for alias in node.names if alias.name.split(".")[0] == "qgis"):
                module = importlib.import_module(alias.name)
                names[alias.asname or "qgis"] = module if alias.asname else importlib.import_module("qgis")
    return names


def resolve(node, names):
    if isinstance(node, ast.Attribute):
        return getattr(resolve(node.value, names), node.attr, None)
    return names.get(node.id) if isinstance(node, ast.Name) else None


def is_enum(kind):
    return isinstance(kind, enum.EnumMeta) or type(kind).__name__ == "enumtype"


def faults(source):
    tree = ast.parse(source)
    names = imported_names(tree)
    found = []
    for node in ast.walk(tree):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            words = [getattr(node, "module", None) or "", *(alias.name for alias in node.names)]
            found += [word for word in words if word in REMOVED or word.split(".")[0] in ("PyQt5", "PyQt6", "sip")]
        elif isinstance(node, ast.Attribute):
            is_unscoped = is_enum(type(resolve(node, names))) and not is_enum(resolve(node.value, names))
            is_variant_type = getattr(resolve(node.value, names), "__name__", "") == "QVariant"
            if node.attr in REMOVED or is_unscoped or is_variant_type:
                found.append(node.attr)
    return sorted(found)


class Qt6Test(unittest.TestCase):
    def test_the_plugin_uses_nothing_that_qt6_has_dropped(self):
        for path in (ROOT / "qgis-bridge" / "noisegeo").rglob("*.py"):
            # These are reached only before QGIS 3.38, which has no Qt 6 builds.
            allowed = ["List", "Map", "String", "StringList"] if path.name == "compat.py" else []
            with self.subTest(path.name):
                self.assertEqual(faults(path.read_text(encoding="utf-8")), allowed)

    def test_the_check_tells_the_old_forms_from_the_new(self):
        head = "from qgis import core\nfrom qgis.PyQt.QtCore import Qt, QVariant\n"
        old = "import PyQt5\nQt.AlignLeft\ncore.QgsProcessingParameterNumber.Double\nQVariant.Int\ndialog.exec_()"
        new = "Qt.AlignmentFlag.AlignLeft\ncore.QgsProcessingParameterNumber.Type.Double\ncore.Qgis.QGIS_VERSION_INT\ndialog.exec()"
        self.assertEqual(faults(head + old), ["AlignLeft", "Double", "Int", "PyQt5", "exec_"])
        self.assertEqual(faults(head + new), [])
