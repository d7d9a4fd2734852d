class RushmapError(Exception):
    """A refusal. The message is one line that names the cause."""


class Cancelled(BaseException):
    """Unwinds a job that was asked to stop. Not an Exception, so that no error handler swallows it."""
