"""The plugin, and the Processing provider that it adds."""
from typing import Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtGui import QIcon

from . import description, engine
from .algorithm import NoiseGeoAlgorithm
from .language import say


class NoiseGeoProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "noisegeo"

    def name(self) -> str:
        return "NoiseGeo"

    def versionInfo(self) -> str:
        return description.VERSION

    def svgIconPath(self) -> str:
        return str(description.FOLDER / "icon.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def load(self) -> bool:
        label = say("Engine (the noisegeo program)", "Motor (o programa noisegeo)")
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(Setting(self.name(), engine.SETTING, label, "", valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(engine.SETTING)

    def loadAlgorithms(self) -> None:
        for form in description.FORMS:
            self.addAlgorithm(NoiseGeoAlgorithm(form))


class NoiseGeoPlugin:
    def __init__(self) -> None:
        self._provider: Optional[NoiseGeoProvider] = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = NoiseGeoProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            _close_dialogs()
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None


def _close_dialogs() -> None:
    """A dialog that outlives its provider, as when the plugin is upgraded, crashes QGIS when Run is pressed."""
    for window in QgsApplication.topLevelWidgets():
        if isinstance(window, QgsProcessingAlgorithmDialogBase) and isinstance(window.algorithm(), NoiseGeoAlgorithm):
            window.close()
