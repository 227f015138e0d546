# Factorial designs. Estimates and standard errors are emmeans', from each cell's own variance. Degrees of freedom are
# Satterthwaite's, which emmeans is handed as a function.
source("cases.R")
suppressMessages(library(emmeans))

# In the order of the answer: simple effects, main effects of each factor, and interactions.
effects_of <- function(grid, ...) {
  parts <- list(
    contrast(grid, "trt.vs.ctrl", by = "b"),
    contrast(emmeans(grid, "a"), "trt.vs.ctrl"),
    contrast(emmeans(grid, "b"), "trt.vs.ctrl"),
    contrast(grid, interaction = "trt.vs.ctrl"))
  columns <- function(part) {
    found <- summary(part, infer = TRUE, adjust = "none", type = "link", ...)
    setNames(as.data.frame(found)[, tail(seq_along(found), 7)], c("estimate", "se", "df", "lower", "upper", "t", "p"))
  }
  do.call(rbind, lapply(parts, columns))
}

# cells is a list with the first factor varying fastest. Cells with the same number in sets are the same participants.
grid_of <- function(cells, levels, sets, ratio = FALSE) {
  v <- matrix(0, length(cells), length(cells))
  for (set in unique(sets)) v[sets == set, sets == set] <- cov(do.call(cbind, cells[sets == set])) / length(cells[[match(set, sets)]])
  grid <- emmobj(sapply(cells, mean), v, levels = levels, df = Inf)
  if (ratio) grid <- regrid(grid, transform = "log")
  satterthwaite <- function(k, dfargs) {
    shares <- sapply(unique(sets), function(set) drop(crossprod(k * (sets == set), dfargs$v %*% (k * (sets == set)))))
    sum(shares)^2 / sum(shares^2 / (lengths(cells)[match(unique(sets), sets)] - 1))
  }
  emmobj(grid@bhat, grid@V, levels = levels, dffun = satterthwaite, dfargs = list(v = grid@V))
}

request_of <- function(cells, levels, ...) {
  named <- expand.grid(levels, stringsAsFactors = FALSE)
  groups <- lapply(seq_along(cells), function(i) list(levels = unlist(named[i, ], use.names = FALSE), values = cells[[i]]))
  list(factorial = TRUE, factors = c("first", "second"), groups = groups, ...)
}

expected <- function(found, back = identity, rows = seq_len(nrow(found))) {
  fields <- list(estimate = back(found$estimate), lower = back(found$lower), upper = back(found$upper), pValue = found$p)
  unlist(lapply(rows, function(i) setNames(lapply(fields, `[`, i), paste("comparisons", i - 1, names(fields), sep = "."))), recursive = FALSE)
}

# Normal scores in a shuffled order, so that no interval is widened.
set.seed(24)
scores <- function(n) sample(qnorm(ppoints(n)))
levels <- list(a = c("WT", "het", "KO"), b = c("chow", "fat", "sugar"))
cells <- Map(function(n, mean, sd) round(mean + sd * scores(n), 2),
             c(8, 11, 9, 14, 7, 12, 10, 13, 9), c(20, 22, 25, 21, 27, 34, 18, 19, 20), c(2, 3, 1.5, 4, 2, 5, 1, 2.5, 3))

found <- effects_of(grid_of(cells, levels, 1:9))
add("three by three", "contrasts", request_of(cells, levels), default = TRUE, c(expected(found), list(
  "comparisons.*.standardError" = found$se,
  "comparisons.*.kind" = rep(c("simple", "main", "interaction"), c(6, 4, 4)),
  "comparisons.3.name" = "KO minus WT at fat",
  "comparisons.8.name" = "fat minus chow, averaged over first",
  "comparisons.11.name" = "(KO minus WT at fat) minus (KO minus WT at chow)")))

add("simultaneous", "contrasts", request_of(cells, levels, simultaneous = TRUE), default = TRUE, c(
  expected(effects_of(grid_of(cells, levels, 1:9), level = 1 - 0.05 / 14)), list("comparisons.*.adjustedPValue" = pmin(1, 14 * found$p))))

moved <- c(6, 4, 5, 3, 1, 2, 9, 7, 8)
add("a reference in each factor", "contrasts", request_of(cells, levels, reference = "KO,fat"), default = TRUE,
    expected(effects_of(grid_of(cells[moved], list(a = c("KO", "WT", "het"), b = c("fat", "chow", "sugar")), 1:9))))

# The simple effects are Fieller's, as without factorial.
ratios <- effects_of(grid_of(cells, levels, 1:9, ratio = TRUE))
add("ratios of means", "contrasts", request_of(cells, levels, effect = "meanRatio"), default = TRUE, c(
  expected(ratios, exp, rows = 7:14), list(
    "comparisons.*.estimate" = exp(ratios$estimate),
    "comparisons.11.name" = "(KO relative to WT at fat) relative to (KO relative to WT at chow)")))
add("percent changes", "contrasts", request_of(cells, levels, effect = "percentChange"), default = TRUE,
    expected(ratios, function(log) 100 * expm1(log), rows = 7:14))
amounts <- lapply(cells, function(values) exp(values / 5))
add("ratios of geometric means", "contrasts", request_of(amounts, levels, effect = "geometricMeanRatio"), default = TRUE,
    expected(effects_of(grid_of(lapply(amounts, log), levels, 1:9)), exp))

# Each participant has a level of their own, which repeated values share.
repeated <- function(n, means) {
  own <- 4 * scores(n)
  lapply(means, function(mean) round(mean + own + 1.5 * scores(n), 2))
}
levels <- list(a = c("sham", "drug"), b = c("before", "during", "after"))
mixed <- c(repeated(12, c(30, 31, 30)), repeated(17, c(29, 34, 36)))[c(1, 4, 2, 5, 3, 6)]
sets <- rep(1:2, 3)
add("mixed", "contrasts", request_of(mixed, levels, within = list("second")), default = TRUE,
    c(expected(effects_of(grid_of(mixed, levels, sets))), list("comparisons.*.n" = rep(29, 8))))
add("mixed, as ratios", "contrasts", request_of(mixed, levels, within = list("second"), effect = "meanRatio"), default = TRUE,
    expected(effects_of(grid_of(mixed, levels, sets, ratio = TRUE)), exp, rows = 4:8))

turned <- list(a = levels$b, b = levels$a)
add("mixed, with the first factor repeated", "contrasts", default = TRUE,
    request_of(mixed[c(1, 3, 5, 2, 4, 6)], turned, within = list("first")),
    expected(effects_of(grid_of(mixed[c(1, 3, 5, 2, 4, 6)], turned, rep(1:2, each = 3)))))

both <- repeated(15, c(30, 32, 31, 36, 30, 39))
add("both factors repeated", "contrasts", request_of(both, levels, within = c("first", "second")), default = TRUE,
    expected(effects_of(grid_of(both, levels, rep(1, 6)))))

# With equal variances, the multivariate linear model gives the same error for every comparison.
wide <- data.frame(a = factor(rep(levels$a, c(12, 17)), levels$a))
wide$y <- sapply(1:3, function(b) unlist(mixed[2 * b - 1:0]))
add("mixed, with equal variances", "contrasts", request_of(mixed, levels, within = list("second"), variance = "equal"), default = TRUE,
    expected(effects_of(emmeans(lm(y ~ a, wide), ~ a * b, mult.levs = list(b = levels$b)))))

# Three participants miss the last visit. They count wherever that is not needed.
gaps <- mixed
gaps[[6]][c(2, 5, 11)] <- NA
stayed <- Map(function(values, set) if (set == 2) values[-c(2, 5, 11)] else values, mixed, sets)
add("mixed, with dropouts", "contrasts", request_of(gaps, levels, within = list("second")), default = TRUE, c(
  expected(effects_of(grid_of(mixed, levels, sets)), rows = c(1, 2, 5, 7)),
  expected(effects_of(grid_of(stayed, levels, sets)), rows = c(3, 4, 6, 8)),
  list("comparisons.*.n" = c(29, 29, 26, 26, 29, 26, 29, 26))))

# Clusters whose means are the same values. They are matched by name, so their order does not matter.
clustered <- request_of(gaps, levels, within = list("second"))
clustered$groups <- lapply(clustered$groups, function(group) {
  clusters <- lapply(sample(which(!is.na(group$values))), function(i) list(name = paste("animal", i), values = group$values[i] + c(-1, 0, 1)))
  list(levels = group$levels, clusters = clusters)
})
add("clusters, mixed, with dropouts", "nested", clustered, default = TRUE, cases[[length(cases)]]$expect)

# An interaction's d is in units of the spread that its four cells pool.
four <- cells[c(1, 3, 4, 6)]
long <- cbind(expand.grid(a = c("WT", "KO"), b = c("chow", "fat"))[rep(1:4, lengths(four)), ], y = unlist(four))
fit <- lm(y ~ a * b, long)
add("Cohen's d", "contrasts", request_of(four, list(a = c("WT", "KO"), b = c("chow", "fat")), effect = "cohensD"), default = TRUE,
    setNames(as.list(effects_of(emmeans(fit, ~ a * b))$estimate[3:5] / sigma(fit)), paste0("comparisons.", 2:4, ".estimate")))

# With this many events, intervals joined from score intervals are close to emmeans' Wald intervals.
rates <- cbind(expand.grid(a = c("control", "drug"), b = c("women", "men")), events = c(3000, 4200, 2500, 5200), n = c(10000, 12000, 9000, 11000))
groups <- lapply(1:4, function(i) list(levels = c(as.character(rates$a[i]), as.character(rates$b[i])), events = rates$events[i], n = rates$n[i]))
for (effect in c("riskDifference", "riskRatio", "oddsRatio")) {
  link <- c(riskDifference = "identity", riskRatio = "log", oddsRatio = "logit")[[effect]]
  found <- effects_of(emmeans(glm(cbind(events, n - events) ~ a * b, binomial(link), rates, epsilon = 1e-10), ~ a * b))
  back <- if (link == "identity") identity else exp
  within <- 0.002 * (back(found$upper) - back(found$lower))
  add(effect, "proportions", list(factorial = TRUE, factors = c("arm", "sex"), groups = groups, effect = effect), default = TRUE, list(
    "comparisons.*.estimate" = back(found$estimate),
    "comparisons.*.lower" = near(back(found$lower), within),
    "comparisons.*.upper" = near(back(found$upper), within),
    "comparisons.*.kind" = rep(c("simple", "main", "interaction"), c(2, 2, 1))))
}

# Repeated outcomes, of which one in ten is missing at the last time. A comparison that needs that time loses those participants.
outcomes <- function(n, rates) {
  own <- rnorm(n)
  lapply(rates, function(rate) as.integer(0.8 * own + 0.6 * rnorm(n) < qnorm(rate)))
}
events <- c(outcomes(1500, c(0.4, 0.45, 0.5)), outcomes(1200, c(0.4, 0.55, 0.65)))[c(1, 4, 2, 5, 3, 6)]
stayed <- Map(function(values, set) if (set == 2) values[-(1:120)] else values, events, sets)
gaps <- events
gaps[[6]][1:120] <- NA
for (effect in c("riskDifference", "riskRatio")) {
  back <- if (effect == "riskRatio") exp else identity
  found <- effects_of(grid_of(events, levels, sets, ratio = effect == "riskRatio"))
  found[c(3, 4, 6, 8), ] <- effects_of(grid_of(stayed, levels, sets, ratio = effect == "riskRatio"))[c(3, 4, 6, 8), ]
  within <- 0.01 * (back(found$upper) - back(found$lower))
  add(paste("mixed", effect), "proportions", request_of(gaps, levels, within = list("second"), effect = effect), default = TRUE, list(
    "comparisons.*.estimate" = back(found$estimate),
    "comparisons.*.lower" = near(back(found$lower), within),
    "comparisons.*.upper" = near(back(found$upper), within),
    "comparisons.*.n" = c(2700, 2700, 2580, 2580, 2700, 2580, 2700, 2580)))
}

write_cases("factorial")
