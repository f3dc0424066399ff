"""The errors that are shown to people as they are: one plain message, no traceback."""


class InputError(ValueError):
    """The places or settings cannot be used. The message says what, where and what to do."""


class RoutingError(InputError):
    """The road server gave no usable answer."""
