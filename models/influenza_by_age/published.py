"""Published figures on American influenza that presets, warnings and validation share."""

import numpy as np

from .ages import BAND_OF_GROUP

# The CDC's FluVaxView for 2018-19: everyone from six months, children, and adults.
US_COVERAGE_OF_ALL, US_COVERAGE_OF_CHILDREN, US_COVERAGE_OF_ADULTS = 0.49, 0.63, 0.45
# The National Health Interview Survey of 2014-16.
US_COVERAGE_OF_ELDERLY = 0.69
# By age group. Ages 20 to 64 are set so that all adults together have the coverage above.
US_COVERAGE = np.array([*2 * [US_COVERAGE_OF_CHILDREN], 0.38, 0.38, US_COVERAGE_OF_ELDERLY])[BAND_OF_GROUP]
