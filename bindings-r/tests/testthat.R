library(testthat)
library(mixhawkes)

test_check("mixhawkes")
