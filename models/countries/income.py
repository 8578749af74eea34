"""The World Bank's high-income countries. data/countries/SOURCES.md gives the year."""

# fmt: off
HIGH_INCOME = frozenset({
    "AND", "ARE", "ATG", "AUS", "AUT", "BEL", "BGR", "BHR", "BHS", "BRB", "BRN", "CAN", "CHE", "CHL", "CYP",
    "CZE", "DEU", "DNK", "ESP", "EST", "FIN", "FRA", "GBR", "GRC", "GUY", "HKG", "HRV", "HUN", "IRL", "ISL",
    "ISR", "ITA", "JPN", "KNA", "KOR", "KWT", "LTU", "LUX", "LVA", "MAC", "MCO", "MLT", "NLD", "NOR", "NRU",
    "NZL", "OMN", "PAN", "PLW", "POL", "PRI", "PRT", "QAT", "ROU", "RUS", "SAU", "SGP", "SMR", "SVK", "SVN",
    "SWE", "SYC", "TTO", "TWN", "URY", "USA",
})
# fmt: on
