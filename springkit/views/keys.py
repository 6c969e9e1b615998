"""Keyboard manners for forms and exercises."""

import anywidget

from .templates import asset


class Keys(anywidget.AnyWidget):
    """An invisible widget that brings `keys.js` to the page."""

    _esm = asset("keys.js")
