# Writes cases/outcomes.json: Rscript outcomes.R
source("cases.R")

outcomes_of <- function(x, y) lapply(names(x), function(name) list(name = name, x = x[[name]], y = y[[name]]))
each <- function(x, y, f) unname(suppressWarnings(mapply(f, x, y)))
tested <- function(p, method) list(`outcomes.*.pValue` = p, `outcomes.*.adjustedPValue` = p.adjust(p, method))

# airquality, August against May. Two of its four measures have gaps.
x <- airquality[airquality$Month == 8, 1:4]
y <- airquality[airquality$Month == 5, 1:4]
air <- list(outcomes = outcomes_of(x, y))
student <- each(x, y, function(x, y) t.test(x, y, var.equal = TRUE)$p.value)
welch <- each(x, y, function(x, y) t.test(x, y)$p.value)
limits <- each(x, y, function(x, y) t.test(x, y, conf.level = 1 - 0.05 / 4)$conf.int)
add("Holm's adjustment, with gaps", "outcomes", c(air, linked = TRUE), c(tested(student, "holm"), list(
  `outcomes.*.nx` = unname(colSums(!is.na(x))), warnings.0.message = "Dropped 17 missing values from Ozone and Solar.R.")))
add("Bonferroni's intervals and the false discovery rate", "outcomes",
    c(air, variance = "unequal", simultaneous = TRUE, adjustment = "benjaminiHochberg"),
    c(tested(welch, "BH"), list(`outcomes.*.lower` = limits[1, ], `outcomes.*.upper` = limits[2, ])))
add("g borrows Student's p", "outcomes", c(air, effect = "hedgesG"), tested(student, "holm"))
add("the area under the curve borrows it too", "outcomes", c(air, effect = "auc", adjustment = "none"), tested(student, "none"))
add("Glass's delta borrows Welch's", "outcomes", c(air, effect = "glassDelta"), tested(welch, "holm"))
add("Cliff's delta borrows Mann and Whitney's", "outcomes", c(air, effect = "cliffsDelta"),
    tested(each(x, y, function(x, y) wilcox.test(x, y)$p.value), "holm"))

# The max statistic, by its definition.
max_level <- function(x, y, paired = FALSE, resamples = 40000) {
  set.seed(1)
  variances <- function(m) (colSums(m^2) - colSums(m)^2 / nrow(m)) / (nrow(m) - 1) / nrow(m)
  sets <- lapply(if (paired) list(x - y) else list(x, -y), scale, scale = FALSE)
  largest <- replicate(resamples, {
    drawn <- lapply(sets, function(m) m[sample(nrow(m), replace = TRUE), ])
    max(abs(Reduce(`+`, lapply(drawn, colMeans))) / sqrt(Reduce(`+`, lapply(drawn, variances))))
  })
  near(1 - 2 * pt(-unname(quantile(largest, 0.95)), sum(sapply(sets, nrow) - 1)), 0.002)
}

# USJudgeRatings: eleven ratings that agree closely, for judges with many and few contacts.
many <- USJudgeRatings$CONT > median(USJudgeRatings$CONT)
x <- USJudgeRatings[many, -1]
y <- USJudgeRatings[!many, -1]
judges <- list(outcomes = outcomes_of(x, y), linked = TRUE, simultaneous = TRUE, resamples = 40000)
add("correlated outcomes need less than Bonferroni's level", "outcomes", judges, list(comparisonLevel = max_level(x, y)))
add("the max statistic of percent changes", "outcomes", c(judges, effect = "percentChange"),
    list(comparisonLevel = max_level(x, sweep(y, 2, colMeans(x) / colMeans(y), `*`))))
add("the max statistic of logarithms", "outcomes", c(judges, effect = "geometricMeanRatio"),
    list(comparisonLevel = max_level(log(x), log(y))))
add("other effects take Bonferroni's level, and say so", "outcomes", c(judges, effect = "cohensD"),
    list(comparisonLevel = 1 - 0.05 / 11, warnings = list(contains = "substituted")))

# The same judges' ratings, taken two by two.
x <- USJudgeRatings[c("INTG", "DILG", "PREP", "ORAL")]
y <- USJudgeRatings[c("DMNR", "CFMG", "FAMI", "WRIT")]
pairs <- list(outcomes = outcomes_of(x, setNames(y, names(x))), paired = TRUE)
add("paired t tests", "outcomes", pairs, tested(each(x, y, function(x, y) t.test(x, y, paired = TRUE)$p.value), "holm"))
add("pairs borrow Wilcoxon's p", "outcomes", c(pairs, effect = "cliffsDelta"),
    tested(each(x, y, function(x, y) wilcox.test(round(x - y, 9))$p.value), "holm"))
add("a correlation takes Fisher's z", "outcomes", c(pairs, effect = "pearsonR"),
    tested(each(x, y, function(x, y) 2 * pnorm(-abs(atanh(cor(x, y))) * sqrt(length(x) - 3))), "holm"))

good <- list(name = "good", x = c(11, 14, 12, 17, 13.5), y = c(1, 4, 2, 3.5, 6))
p <- t.test(good$x, good$y, var.equal = TRUE)$p.value
add("bad outcomes neither fail nor count", "outcomes", list(effect = "cohensD", outcomes = list(
  list(name = "empty", x = list(), y = list()), list(name = "constant", x = c(2, 2), y = c(2, 2)), good)),
  list(`outcomes.*.adjustedPValue` = list(NULL, NULL, p), outcomes.1.estimate = NULL, warnings = list(matches = "for empty.*concerns constant")))
add("a bootstrap's least p is adjusted as 2/(B + 1)", "outcomes",
    list(outcomes = list(good[-1], good[-1], good[-1]), interval = "percentile", resamples = 99),
    list(`outcomes.*.pValue` = rep(0.01, 3), `outcomes.*.adjustedPValue` = rep(0.06, 3), warnings = list(matches = "resamples to 119.*far tails")))

refuse <- function(name, request, place) add(name, "outcomes", request, list(errors = list(contains = paste0('"', place, '"'))), 400)
short <- list(name = "short", x = c(1, 2, 4), y = c(2, 3))
refuse("no outcomes", list(outcomes = list()), "outcomes")
refuse("a repeated name", list(outcomes = list(good, good)), "outcomes[1].name")
refuse("linked outcomes of two lengths", list(outcomes = list(good, short), linked = TRUE), "outcomes[1].x")
refuse("pairs of two lengths", list(outcomes = list(good, short), paired = TRUE), "outcomes[1].y")
refuse("a name for two effects", list(outcomes = list(good), effect = "cohen"), "effect")

write_cases("outcomes")
