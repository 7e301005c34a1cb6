"""The HTML report. Python packs the published tables; the scripts in assets/ draw them."""

LANGUAGES = ("en", "it")  # each has a file in assets/text/
