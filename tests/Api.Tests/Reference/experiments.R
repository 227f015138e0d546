# Writes cases/experiments.json: Rscript experiments.R
source("cases.R")

set.seed(25)
users <- data.frame(arm = rep(c("control", "b", "c"), 240), country = rep(c("DE", "FR"), each = 360))
users$before <- round(rnorm(720, 50, 10), 1)
users$orders <- rpois(720, 3)
users$revenue <- round(users$before + 12 * users$orders + 3 * (users$arm == "c") + rnorm(720, 0, 8), 1)
arms <- split(users, factor(users$arm, c("control", "b", "c")))

related <- function(other, y) list(sum = sum(other), sumOfSquares = sum(other^2), sumOfProducts = sum(other * y))
sums <- function(arm, ...) list(name = arm$arm[1], n = nrow(arm), sum = sum(arm$revenue), sumOfSquares = sum(arm$revenue^2), ...)
each <- function(arms, f) unname(lapply(arms, f))
bounds <- function(place, test) setNames(list(test$conf.int[1], test$conf.int[2], test$p.value), paste0(place, c(".lower", ".upper", ".pValue")))

welch <- t.test(arms$c$revenue, arms$control$revenue)
add_default("sums give Welch's interval", "contrasts", list(groups = each(arms, sums)), bounds("comparisons.1", welch))
add_default("and do so for two samples", "effect-sizes/from-summary", list(x = sums(arms$c)[-1], y = sums(arms$control)[-1]),
            bounds("effects.meanDifference", welch))
add_default("and a group's own interval", "group-means", list(groups = each(arms, sums)),
            list(groups.1.conventional.lower = t.test(arms$b$revenue)$conf.int[1]))

# The delta method is a t test of values that have the ratio as their mean.
linear <- function(arm) with(arm, sum(revenue) / sum(orders) + (revenue - sum(revenue) / sum(orders) * orders) / mean(orders))
per_order <- each(arms, function(arm) sums(arm, denominator = related(arm$orders, arm$revenue)))
add("a ratio metric's difference", "contrasts", list(groups = per_order), bounds("comparisons.1", t.test(linear(arms$c), linear(arms$control))))
x <- linear(arms$c); y <- linear(arms$control); ratio <- mean(x) / mean(y)
limits <- fieller(c(mean(x), mean(y)), diag(c(var(x), var(y)) / 240), t.test(x, ratio * y)$parameter)
add_default("its percent change", "contrasts", list(groups = per_order, effect = "percentChange"),
            list(comparisons.1.lower = 100 * (limits[1] - 1), comparisons.1.upper = 100 * (limits[2] - 1)))

# The pooled slope is that of ANCOVA.
adjusted <- function(y) split(y - coef(lm(y ~ users$arm + users$before))[[4]] * (users$before - mean(users$before)), users$arm)
cuped <- with(adjusted(users$revenue), t.test(c, control))
with_before <- each(arms, function(arm) sums(arm, covariate = related(arm$before, arm$revenue)))
add_default("a covariate", "outcomes", list(outcomes = list(list(groups = with_before))), c(bounds("outcomes.1", cuped), list(
  outcomes.1.xMean = cuped$estimate[[1]], outcomes.1.varianceReduction = 1 - (cuped$stderr / welch$stderr)^2)))
both <- each(arms, function(arm) list(values = arm$revenue, denominatorValues = arm$orders, covariateValues = arm$before))
add("a ratio metric with a covariate", "contrasts", list(groups = both),
    bounds("comparisons.1", with(adjusted(unsplit(lapply(arms, linear), factor(users$arm, names(arms)))), t.test(c, control))))

# Segments and the allocation.
countries <- split(users, users$country)
arms_in <- function(country) split(country, factor(country$arm, names(arms)))
tests <- lapply(countries, function(country) with(arms_in(country), t.test(c$revenue, control$revenue)))
fit <- metafor::rma(sapply(tests, function(test) -diff(test$estimate)), sei = sapply(tests, `[[`, "stderr"), method = "FE")
segments <- each(countries, function(country) list(name = "revenue", segment = country$country[1], groups = each(arms_in(country), sums)))
split_test <- chisq.test(c(120, 120, 120), p = c(1, 1, 2) / 4)
add_default("segments and a wrong split", "outcomes", list(outcomes = segments, allocation = c(1, 1, 2)), list(
  outcomes.3.lower = tests$FR$conf.int[1], segmentTests.1.statistic = fit$QE, segmentTests.1.pValue = fit$QEp,
  allocationTests.1.statistic = split_test$statistic[[1]], allocationTests.1.pValue = split_test$p.value,
  summary = list(matches = "^\"?The groups' sizes do not fit")))

events <- list(c(30, 400, 45, 410), c(12, 300, 35, 290))
fit <- metafor::rma(measure = "RR", ai = c(45, 35), n1i = c(410, 290), ci = c(30, 12), n2i = c(400, 300), method = "FE")
subgroups <- lapply(1:2, function(i) list(name = "relapse", segment = c("young", "old")[i], groups = list(
  list(events = events[[i]][1], n = events[[i]][2]), list(events = events[[i]][3], n = events[[i]][4]))))
add_default("a trial's subgroups", "outcomes", list(outcomes = subgroups, effect = "meanRatio"), list(
  `outcomes.*.estimate` = exp(as.vector(fit$yi)), segmentTests.0.statistic = fit$QE,
  outcomes.0.pValue = prop.test(c(45, 30), c(410, 400), correct = FALSE)$p.value))

# The sequential interval, as where the normal mixture's likelihood ratio reaches 1 / alpha.
k <- 480 * (-2 * log(0.05) + log(1 - 2 * log(0.05))) / 2000
mixture <- function(z) integrate(function(m) exp(m * z - m^2 / 2) * dnorm(m, 0, sqrt(k)), -40, 40, rel.tol = 1e-12)$value
critical <- uniroot(function(z) mixture(z) - 20, c(1, 6), tol = 1e-12)$root
x <- arms$c$revenue + 3; y <- arms$control$revenue; gap <- mean(x) - mean(y)
expected <- function(place) setNames(list(gap - critical * welch$stderr, 1 / mixture(gap / welch$stderr)), paste0(place, c(".lower", ".pValue")))
sequential <- list(interval = "sequential", plannedN = 2000)
add("a sequential interval", "effect-sizes", c(sequential, list(x = x, y = y)), expected("effects.meanDifference"))
add_default("the same from summaries", "effect-sizes/from-summary",
            c(sequential, lapply(list(x = x, y = y), function(v) list(n = 240, mean = mean(v), standardDeviation = sd(v)))),
            expected("effects.meanDifference"))
write_cases("experiments")
