"""The HTML report. Python packs the published tables; the scripts in assets/ draw them."""
