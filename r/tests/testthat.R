library(testthat)
library(murre)

test_check("murre")
