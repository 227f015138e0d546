# Writes cases/large-tables.json: Rscript large_tables.R
source("cases.R")

# R's rule, as in fisher.test, over the tables within 40 standard deviations of the mean.
fisher <- function(a, b, n1, n2) {
  s <- a + b
  reach <- 40 * sqrt(s)
  chances <- dhyper(max(0, round(s * n1 / (n1 + n2) - reach)):round(s * n1 / (n1 + n2) + reach), n1, n2, s)
  sum(chances[chances <= dhyper(a, n1, n2, s) * (1 + 1e-7)])
}

# The chance, at a common rate, of the tables for which counts(i, j) holds. For each i they are the lowest j.
chance <- function(counts, n1, n2, rate) {
  i <- qbinom(1e-60, n1, rate):qbinom(1e-60, n1, rate, lower.tail = FALSE)
  within <- rep(-1, length(i))
  beyond <- rep(n2 + 1, length(i))
  while (any(beyond - within > 1)) {
    j <- (within + beyond) %/% 2
    holds <- counts(i, j)
    within[holds] <- j[holds]
    beyond[!holds] <- j[!holds]
  }
  sum(dbinom(i, n1, rate) * pbinom(within, n2, rate))
}

for (counts in list(c(20400, 20000, 40000, 40000), c(9900, 27500, 30000, 90000))) {
  a <- counts[1]; b <- counts[2]; n1 <- counts[3]; n2 <- counts[4]
  z <- function(i, j) (i / n1 - j / n2) / sqrt((i + j) * (n1 + n2 - i - j))
  tail <- function(i, j) phyper(i - 1, n1, n2, i + j, lower.tail = FALSE)
  largest <- function(counts) max(sapply(c(0.25, 0.5, 0.75), chance, counts = counts, n1 = n1, n2 = n2))
  add(sprintf("unconditional tests of %d and %d on a grid", n1, n2), "two-by-two",
      list(table = rbind(c(a, b), c(n1 - a, n2 - b)), resolution = 0.25),
      list(barnard.oneSidedPValue = largest(function(i, j) z(i, j) >= z(a, b) * (1 - 1e-12)),
           boschloo.oneSidedPValue = largest(function(i, j) tail(i, j) <= tail(a, b) * (1 + 1e-9)),
           fisher.pValue = fisher(a, b, n1, n2)))
}

for (counts in list(c(24000, 24650, 2e6, 2e6), c(240000, 246500, 2e7, 2e7), c(1200, 1300, 3e9, 3.1e9), c(4e8, 4.0005e8, 9e8, 9e8))) {
  a <- counts[1]; b <- counts[2]; n1 <- counts[3]; n2 <- counts[4]
  wilson <- function(x, n) prop.test(x, n, correct = FALSE)$conf.int
  add(sprintf("Fisher's test and the estimates for %g a group", n1), "two-by-two",
      list(table = rbind(c(a, b), c(n1 - a, n2 - b))),
      list(fisher.pValue = fisher(a, b, n1, n2), barnard = NULL, boschloo = NULL,
           riskDifference.lower = a / n1 - b / n2 - sqrt((a / n1 - wilson(a, n1)[1])^2 + (wilson(b, n2)[2] - b / n2)^2),
           `warnings.*.code` = list("omitted"), summary = list(contains = "Fisher")))
}

add("Barnard's p from a rate that the data rule out is not the headline", "two-by-two",
    list(table = rbind(c(16, 2300), c(4, 2700))),
    list(fisher.pValue = fisher.test(rbind(c(16, 2300), c(4, 2700)))$p.value,
         summary = list(lacks = "Barnard"), `warnings.*.code` = list("ruledOutRate")))
add("a table of one size of group keeps Barnard's p", "two-by-two", list(table = rbind(c(7, 12), c(8, 3))),
    list(summary = list(contains = "Barnard"), warnings = list()))

write_cases("large-tables")
