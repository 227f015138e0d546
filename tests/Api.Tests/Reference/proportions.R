# Writes cases/proportions.json: Rscript proportions.R
# Every score interval is found from its definition, by maximising the likelihood under the trial value.
source("cases.R")

root <- function(f, from, to) uniroot(f, c(from, to), tol = 1e-13)$root
close <- function(value) near(value, 1e-6 * abs(value) + 1e-12)
bounds <- function(place, estimate, limits)
  setNames(lapply(unname(c(estimate, limits)), close), paste0(place, c(".estimate", ".lower", ".upper")))
wilson <- function(x, n, level = 0.95) as.vector(suppressWarnings(prop.test(x, n, conf.level = level, correct = FALSE))$conf.int)
newcombe <- function(x, n, level = 0.95) {
  p <- x / n
  a <- wilson(x[1], n[1], level)
  b <- wilson(x[2], n[2], level)
  p[1] - p[2] + c(-sqrt((p[1] - a[1])^2 + (b[2] - p[2])^2), sqrt((a[2] - p[1])^2 + (p[2] - b[1])^2))
}
counted <- function(x, n) lapply(seq_along(x), function(i) list(name = names(x)[i], events = x[[i]], n = n[[i]]))

# Where Pearson's statistic, against the likeliest cells with this value, reaches its critical size.
score <- function(counts, cells, size, estimate, from, to, level = 0.95) {
  statistic <- function(value) {
    slope <- function(free) {
      step <- 1e-20i
      Im(sum(counts * log(cells$at(value, free + step)))) / 1e-20
    }
    limits <- cells$limits(value)
    free <- root(slope, limits[1] + 1e-12, limits[2] - 1e-12)
    expected <- size * cells$at(value, free)
    sum((counts - expected)^2 / expected) - qchisq(level, 1)
  }
  c(root(statistic, from, estimate), root(statistic, estimate, to))
}
koopman <- function(x, n) score(c(x, n - x), list(
  at = function(ratio, p) c(ratio * p, p, 1 - ratio * p, 1 - p), limits = function(ratio) c(0, min(1, 1 / ratio))),
  c(n, n), x[1] / n[1] / (x[2] / n[2]), 0.05, 20)

# Deaths in survival::colon.
x <- c(observation = 168, levamisole = 161, both = 123)
n <- c(315, 310, 304)
level <- 1 - 0.05 / 3
limits <- newcombe(x[c(3, 1)], n[c(3, 1)], level)
add("three arms, all pairs, simultaneous", "proportions", list(groups = counted(x, n), allPairs = TRUE, simultaneous = TRUE),
    c(bounds("groups.2", x[3] / n[3], wilson(x[3], n[3])),
      bounds("comparisons.1", x[3] / n[3] - x[1] / n[1], limits),
      bounds("comparisons.1.numberNeededToTreat", 1 / (x[3] / n[3] - x[1] / n[1]), 1 / rev(limits)),
      list(comparisons.1.pValue = prop.test(x[c(3, 1)], n[c(3, 1)], correct = FALSE)$p.value,
           `comparisons.*.numberNeededToTreat.throughInfinity` = c(TRUE, FALSE, FALSE), comparisonLevel = level, warnings = list())))
ratio <- x[3] / n[3] / (x[1] / n[1])
limits <- koopman(x[c(3, 1)], n[c(3, 1)])
add("risk ratio", "proportions", list(groups = counted(x, n), effect = "riskRatio"), bounds("comparisons.1", ratio, limits))
add("percent change", "proportions", list(groups = counted(x, n), effect = "percentChange"),
    bounds("comparisons.1", 100 * (ratio - 1), 100 * (limits - 1)))

tail <- root(function(q) newcombe(x[2:1], n[2:1], 1 - 2 * q)[2] - 0.07, 1e-6, 0.4)
add("non-inferiority", "proportions", list(groups = counted(x, n), margin = list(NULL, 0.07)),
    list(comparisons.0.equivalence.verdict = "nonInferior", comparisons.0.equivalence.pUpper = close(tail),
         comparisons.0.equivalence.upper = close(unname(newcombe(x[2:1], n[2:1], 0.9)[2])), comparisons.0.equivalence.pLower = NULL))
add("beyond a margin", "proportions", list(groups = counted(x, n), margin = c(-0.04, 0.04)),
    list(`comparisons.*.equivalence.verdict` = c("inconclusive", "different")))

# Approval of the President in two surveys, as in R's help for mcnemar.test; and a small table.
for (pairs in list(c(794, 86, 150, 570), c(3, 8, 1, 9))) {
  size <- sum(pairs)
  b <- pairs[2]
  c <- pairs[3]
  request <- list(groups = list(list(name = "first", values = rep(c(1, 0, 1, 0), pairs)),
                                list(name = "second", values = rep(c(1, 1, 0, 0), pairs))), paired = TRUE)
  paired <- function(effect, expect) add(sprintf("%s of %d pairs", effect, size), "proportions", c(request, effect = effect), expect)

  tango <- score(c(b, c, size - b - c), list(
    at = function(d, q) c(q + d, q, 1 - 2 * q - d), limits = function(d) c(max(0, -d), (1 - d) / 2)), size, (b - c) / size, -0.9, 0.9)
  paired("riskDifference", c(bounds("comparisons.0", (b - c) / size, tango), list(
    comparisons.0.pValue = 2 * pbinom(min(b, c), b + c, 0.5) - dbinom(min(b, c), b + c, 0.5),
    comparisons.0.pairs.xOnly = b, comparisons.0.pairs.yOnly = c)))

  # The pairs with neither event say nothing of a ratio.
  ratio <- (pairs[1] + b) / (pairs[1] + c)
  tang <- score(pairs[1:3], list(
    at = function(r, q) c((1 - q) / r - q, 1 - (1 - q) / r, q), limits = function(r) c(max(0, 1 - r), 1 / (1 + r))),
    sum(pairs[1:3]), ratio, 0.3, 30)
  paired("riskRatio", bounds("comparisons.0", ratio, tang))

  share <- sapply(c(0.975, 0.025), function(q) root(function(p) pbinom(b, b + c, p) - dbinom(b, b + c, p) / 2 - q, 1e-9, 1 - 1e-9))
  paired("oddsRatio", bounds("comparisons.0", b / c, share / (1 - share)))

  events <- pairs[1] + c(b, c)
  angles <- sapply(events, function(x) 2 * asin(sqrt(c(x / size, wilson(x, size)))))
  phi <- (pairs[1] * pairs[4] - b * c - size / 2)
  phi <- max(0, phi) / sqrt(prod(events, size - events))
  joined <- function(f, g) sqrt(f^2 + g^2 - 2 * phi * f * g)
  h <- angles[1, 1] - angles[1, 2]
  paired("cohensH", bounds("comparisons.0", h, h + c(
    -joined(angles[1, 1] - angles[2, 1], angles[3, 2] - angles[1, 2]), joined(angles[3, 1] - angles[1, 1], angles[1, 2] - angles[2, 2]))))
}

# UCBAdmissions: women against men, within each department.
admitted <- UCBAdmissions["Admitted", , ]
applied <- apply(UCBAdmissions, 2:3, sum)
x <- setNames(as.vector(admitted), outer(rownames(admitted), colnames(admitted), paste))
strata <- function(departments) lapply(departments, function(d) list(x = paste("Female", d), y = paste("Male", d)))
weights <- 1 / colSums(1 / applied)
weights <- weights / sum(weights)
differences <- admitted[2, ] / applied[2, ] - admitted[1, ] / applied[1, ]
reaches <- sapply(1:6, function(d) weights[d] * (newcombe(admitted[2:1, d], applied[2:1, d]) - differences[d]))
mean <- sum(weights * differences)
add("Mantel-Haenszel mean of six departments", "proportions",
    list(groups = counted(x, as.vector(applied)), comparisons = strata(LETTERS[1:6]), combine = "weightedMean"),
    bounds("combined", mean, mean + c(-1, 1) * sqrt(rowSums(reaches^2))))
logs <- sapply(c(1, 3), function(d)
  log(c(admitted[2, d] / applied[2, d] / (admitted[1, d] / applied[1, d]), koopman(admitted[2:1, d], applied[2:1, d]))))
gap <- logs[1, 1] - logs[1, 2]
add("a ratio of risk ratios", "proportions",
    list(groups = counted(x, as.vector(applied)), comparisons = strata(c("A", "C")), combine = "difference", effect = "riskRatio"),
    bounds("combined", exp(gap), exp(gap + c(-sqrt((logs[1, 1] - logs[2, 1])^2 + (logs[3, 2] - logs[1, 2])^2),
                                             sqrt((logs[3, 1] - logs[1, 1])^2 + (logs[1, 2] - logs[2, 2])^2)))))

x <- c(a = 1e12 - 900, b = 1e12 - 1000)
add("a trillion a group, with rates next to 1", "proportions", list(groups = counted(x, c(1e12, 1e12))),
    list(comparisons.0.estimate = -1e-10, comparisons.0.numberNeededToTreat.estimate = -1e10,
         comparisons.0.pValue = close(prop.test(1e12 - x, c(1e12, 1e12), correct = FALSE)$p.value)))
add("a whole number needed to treat is exactly whole", "proportions", list(groups = counted(c(a = 10, b = 11), c(49, 49))),
    list(comparisons.0.numberNeededToTreat.estimate = near(49, 0)))
add("true and false, with a gap", "proportions", list(groups = list(list(values = list(TRUE, FALSE, NULL, TRUE, TRUE)))),
    c(bounds("groups.0", 0.75, wilson(3, 4)), list(comparisons = list(), `warnings.*.code` = c("missingValues", "smallSample"))))
add("a small expected count points to the exact tests", "proportions", list(groups = counted(c(a = 0, b = 6), c(20, 20)), effect = "riskRatio"),
    list(comparisons.0.estimate = NULL, comparisons.0.upper = NULL, warnings = list(matches = "infinite.*two-by-two")))

two <- counted(c(a = 3, b = 6), c(10, 10))
refuse <- function(name, request, place) add(name, "proportions", request, list(errors = list(contains = paste0('"', place, '"'))), 400)
refuse("more events than n", list(groups = counted(c(a = 11), 10)), "groups[0].events")
refuse("a share in place of a count", list(groups = counted(c(a = 0.3), 10)), "groups[0].events")
refuse("an empty group", list(groups = counted(c(a = 0), 0)), "groups[0].n")
refuse("both forms", list(groups = list(list(events = 1, n = 2, values = c(0, 1)))), "groups[0].values")
refuse("a value of 2", list(groups = list(list(values = c(0, 2)))), "groups[0].values[1]")
refuse("pairs as totals", list(groups = two, paired = TRUE), "groups[0].values")
refuse("a bootstrap", list(groups = two, interval = "bca"), "interval")
refuse("a margin in percentage points", list(groups = two, margin = c(-10, 10)), "margin")
refuse("comparisons that share their control", list(groups = counted(c(a = 3, b = 6, c = 5), rep(10, 3)), combine = "difference"), "combine")

write_cases("proportions")
