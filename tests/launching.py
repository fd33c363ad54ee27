from nastawnia.app.workstation.launcher import Launcher


class PromptLauncher(Launcher):
    """A window that is asked for is there as soon as the click is over, so a test need not wait for it."""

    def change(self, steps, say=None, **kind):
        super().change(steps, say, **kind)
        self.changing.finish()
