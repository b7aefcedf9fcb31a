"""The Zeitreihenindikatoren workbooks."""
