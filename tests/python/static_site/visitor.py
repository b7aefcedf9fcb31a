"""What a visitor of the site does, in a tab of Chromium."""

import json
import re
from urllib.parse import urlencode

KEY_CODES = {"Enter": 13, "ArrowRight": 39, "ArrowDown": 40}


def figure(text):
    return int(re.sub(r"\D", "", text))


class Visitor:
    def __init__(self, tab):
        self.tab = tab

    def open(self, page, width=1100, **choices):
        self.tab.open(page, width)
        self._settle()
        if choices:
            self.go(**choices)

    def _settle(self):
        self.tab.call("Runtime.evaluate", expression="new Promise(done => setTimeout(done, 20))", awaitPromise=True)
        self.tab.wait_for("document.getElementById('main').ariaBusy === 'false'")
        assert self.tab.reported("Runtime.exceptionThrown") == []

    def _with(self, selector, code):
        return self.tab.evaluate(f"(element => {code})(document.querySelector({json.dumps(selector)}))")

    def go(self, **choices):
        self.tab.evaluate(f"location.hash = {json.dumps(urlencode(choices))}")
        self._settle()

    def click(self, selector):
        self._with(selector, "element.dispatchEvent(new MouseEvent('click', {bubbles: true}))")
        self._settle()

    def select(self, selector, label):
        option = f"[...element.options].find(option => option.text.includes({json.dumps(label)}))"
        self._with(selector, f"({option}.selected = true, element.dispatchEvent(new Event('change')))")
        self._settle()

    def type(self, selector, text):
        self._with(selector, "(element.focus(), element.select())")
        self.tab.call("Input.insertText", text=text)

    def press(self, key):
        text = {"text": "\r"} if key == "Enter" else {}
        self.tab.call("Input.dispatchKeyEvent", type="keyDown", key=key, windowsVirtualKeyCode=KEY_CODES[key], **text)
        self._settle()

    def text(self, selector):
        return self._with(selector, "element.checkVisibility() ? element.innerText : ''")

    def rows(self, selector):
        return self._with(f"{selector} tbody", "[...element.rows].map(row => [...row.cells].map(c => c.textContent))")

    def count(self, selector):
        return self.tab.evaluate(f"document.querySelectorAll({json.dumps(selector)}).length")

    def download(self):
        """The text of the CSV file."""
        self.tab.evaluate("URL.createObjectURL = blob => (blob.text().then(text => window.saved = text), 'data:,')")
        self.tab.evaluate("window.saved = ''")
        self.click("#csv")
        return self.tab.wait_for("window.saved")

    def requests(self):
        urls = [sent["request"]["url"] for sent in self.tab.reported("Network.requestWillBeSent")]
        return [url for url in urls if not url.startswith("data:")]
