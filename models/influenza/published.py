"""Published figures on American influenza that presets, warnings and validation share."""

# The shares of the young and the elderly vaccinated in autumn 2001, in the paper's survey.
SURVEY_COVERAGE = (0.47, 0.71)
# The paper's m of the elderly, 4.43e-6, has no unit. We take it as a monthly mass-action rate among its
# million people, which gives this yearly rate.
PRINTED_TRANSMISSION = 4.43e-6 * 1e6 * 12
# The mean reproduction number of three decades of seasons (Chowell, Miller and Viboud 2008).
SEASONAL_R = 1.3
# The lower quartile of 47 published estimates of that number (Biggerstaff and others 2014).
LOW_SEASONAL_R = 1.19
# The CDC's 29 million illnesses and 28,000 deaths in the moderate season of 2018-19, among about 330 million.
ILLNESSES_PER_MILLION, DEATHS_PER_MILLION = 29e6 / 330, 28_000 / 330
