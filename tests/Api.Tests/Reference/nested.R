# Writes cases/nested.json and its data. Needs nlme and clubSandwich.
source("cases.R")
library(clubSandwich)

# A list of groups, each a named list of clusters, kept in data/ under this name.
clustered <- function(name, value, group, cluster) {
  inOrder <- function(labels) factor(labels, unique(as.character(labels)))
  groups <- lapply(split(seq_along(value), inOrder(group)), function(rows) split(value[rows], inOrder(cluster[rows])))
  request <- lapply(names(groups), function(g)
    list(name = g, clusters = lapply(names(groups[[g]]), function(c) list(name = c, values = I(groups[[g]][[c]])))))
  writeLines(jsonlite::toJSON(request, auto_unbox = TRUE, digits = NA), file.path("data", paste0(name, ".json")))
  groups
}

pups <- with(nlme::RatPupWeight, clustered("rat-pups", weight, Treatment, Litter))
machines <- with(nlme::Machines[-c(2, 3, 20, 41, 53), ], clustered("machines", score, Machine, Worker))
pupils <- as.data.frame(nlme::MathAchieve)
mixed <- names(which(apply(table(as.character(pupils$School), pupils$Sex), 1, min) >= 10))
schools <- subset(pupils, School %in% head(mixed, 10))
sexes <- with(schools, clustered("school-sexes", MathAch, Sex, School))

at <- function(place, ...) setNames(list(...), paste0(place, ".", names(list(...))))
of_t <- function(place, estimate, error, df, level = 0.95) {
  reach <- qt((1 + level) / 2, df) * error
  at(place, estimate = estimate, lower = estimate - reach, upper = estimate + reach, standardError = error,
     pValue = 2 * pt(-abs(estimate / error), df))
}
of_test <- function(place, test) at(place, lower = test$conf.int[1], upper = test$conf.int[2], pValue = test$p.value)

icc <- function(group) {
  sizes <- lengths(group)
  squares <- anova(lm(unlist(group) ~ factor(rep(seq_along(sizes), sizes))))$`Mean Sq`
  typical <- (sum(sizes) - sum(sizes^2) / sum(sizes)) / (length(sizes) - 1)
  (squares[1] - squares[2]) / (squares[1] + (typical - 1) * squares[2])
}

means <- lapply(pups, sapply, mean)
add("litters' means against the control", "nested", list(groups = "@rat-pups"),
    c(of_test("comparisons.0", t.test(means$Low, means$Control, var.equal = TRUE)),
      of_test("comparisons.1", t.test(means$High, means$Control, var.equal = TRUE)),
      at("groups.*", mean = unname(sapply(means, mean)), icc = unname(sapply(pups, icc)), valueCount = c(131, 126, 65),
         designEffect = unname(sapply(pups, function(g) 1 + (sum(lengths(g)^2) / sum(lengths(g)) - 1) * icc(g))))))

parts <- c(1, 0.25, 0.25) * sapply(means, var) / lengths(means)
add("both doses against the control", "nested",
    list(groups = "@rat-pups", comparisons = list(list(weights = c(-1, 0.5, 0.5))), variance = "unequal"),
    of_t("comparisons.0", sum(c(-1, 0.5, 0.5) * sapply(means, mean)), sqrt(sum(parts)), sum(parts)^2 / sum(parts^2 / (lengths(means) - 1))))

statistics <- list(median = median, standardDeviation = sd, trimmedMean = function(v) mean(v, trim = 0.2))
for (name in names(statistics)) {
  summaries <- lapply(pups, sapply, statistics[[name]])
  add(paste("litters by their", name), "nested", list(groups = "@rat-pups", statistic = name, variance = "unequal"),
      of_test("comparisons.1", t.test(summaries$High, summaries$Control)))
}

workers <- lapply(machines, sapply, mean)
add("workers on three machines, all pairs at once", "nested",
    list(groups = "@machines", paired = TRUE, allPairs = TRUE, simultaneous = TRUE),
    of_test("comparisons.2", t.test(workers$C, workers$B, paired = TRUE, conf.level = 1 - 0.05 / 3)))

spreads <- lapply(machines, function(group) sapply(group[-1], sd))
add("a cluster of one value has no spread, and takes its pair with it", "nested",
    list(groups = "@machines", paired = TRUE, statistic = "standardDeviation"),
    c(of_test("comparisons.0", t.test(spreads$B, spreads$A, paired = TRUE)),
      list(`groups.*.clusterCount` = c(5, 5, 5), warnings = list(contains = "too few values"))))

# The two means of all values, their CR2 covariance, and each one's degrees of freedom.
pooled <- function(x, y, paired) {
  ids <- function(group, prefix) paste(if (paired) "" else prefix, rep(names(group), lengths(group)))
  side <- factor(rep(1:2, c(length(unlist(x)), length(unlist(y)))))
  fit <- lm(c(unlist(x), unlist(y)) ~ 0 + side)
  v <- vcovCR(fit, cluster = c(ids(x, "x"), ids(y, "y")), type = "CR2")
  own <- coef_test(fit, v)$df_Satt
  df <- function(r) if (paired) min(own) else (v[1, 1] + r^2 * v[2, 2])^2 / (v[1, 1]^2 / own[1] + r^4 * v[2, 2]^2 / own[2])
  list(means = unname(coef(fit)), v = as.matrix(v), df = df)
}

for (paired in c(FALSE, TRUE)) {
  groups <- if (paired) sexes else pups
  fit <- pooled(groups[[2]], groups[[1]], paired)
  request <- list(groups = if (paired) "@school-sexes" else "@rat-pups", paired = paired, weighting = "value")
  error <- sqrt(sum(fit$v * c(1, -1, -1, 1)))
  add(paste("each value counts once, paired:", paired), "nested", request,
      c(of_t("comparisons.0", -diff(fit$means), error, fit$df(1)), list(groups.1.mean = fit$means[1])))

  ratio <- fit$means[1] / fit$means[2]
  bounds <- 100 * (fieller(fit$means, fit$v, fit$df(ratio)) - 1)
  add(paste("a percent change of all values, paired:", paired), "nested", c(request, effect = "percentChange"),
      at("comparisons.0", estimate = 100 * (ratio - 1), lower = bounds[1], upper = bounds[2]))

  narrow <- -diff(fit$means) + c(-1, 1) * qt(0.95, fit$df(1)) * error
  add(paste("a margin for all values, paired:", paired), "nested", c(request, list(margin = c(-5, 5))),
      at("comparisons.0.equivalence", lower = narrow[1], upper = narrow[2]))
}

set.seed(1)
draws <- 2e5
redrawn <- function(group) {
  drawn <- matrix(sample(length(group), draws * length(group), TRUE), draws)
  rowSums(matrix(sapply(group, sum)[drawn], draws)) / rowSums(matrix(lengths(group)[drawn], draws))
}
replicates <- redrawn(pups$Low) - redrawn(pups$Control)
pooled_mean <- function(group) mean(unlist(group))
influence <- function(group, sign) {
  without <- sign * sapply(seq_along(group), function(i) pooled_mean(group[-i]))
  (mean(without) - without) * (length(group) - 1) / length(group)
}
u <- c(influence(pups$Low, 1), influence(pups$Control, -1))
bias <- qnorm(mean(replicates < pooled_mean(pups$Low) - pooled_mean(pups$Control)))
z <- bias + qnorm(c(0.025, 0.975))
bounds <- unname(quantile(replicates, pnorm(bias + z / (1 - sum(u^3) / (6 * sum(u^2)^1.5) * z))))
add("BCa draws and leaves out whole litters", "nested",
    list(groups = "@rat-pups", weighting = "value", interval = "bootstrap", resamples = draws),
    at("comparisons.0", lower = near(bounds[1], 0.008), upper = near(bounds[2], 0.008), interval = "bca"))

probabilities <- c(0.25, 0.5, 0.9)
hd_weights <- function(n) sapply(probabilities, function(p) diff(pbeta(0:n / n, (n + 1) * p, (n + 1) * (1 - p))))
quantiles <- function(group) t(sapply(group, function(v) sort(v) %*% hd_weights(length(v))))
yuen <- function(v, trim) {
  k <- length(v)
  cut <- floor(trim * k)
  winsorized <- pmin(pmax(v, sort(v)[cut + 1]), sort(v)[k - cut])
  c(mean = mean(v, trim = trim), v = (k - 1) * var(winsorized) / ((k - 2 * cut) * (k - 2 * cut - 1)), df = k - 2 * cut - 1)
}

male <- quantiles(sexes[[2]])
female <- quantiles(sexes[[1]])
own <- apply(male - female, 2, yuen, trim = 0.2)
expected <- of_t("quantiles.*", own["mean", ], sqrt(own["v", ]), own["df", ])
add("the shift between the sexes within schools", "nested/shift-function",
    list(groups = "@school-sexes", paired = TRUE, probabilities = probabilities),
    c(expected, at("quantiles.*", x = apply(male, 2, mean, trim = 0.2), adjustedPValue = p.adjust(expected[[5]], "hochberg"))))

x <- apply(quantiles(pups$High), 2, yuen, trim = 0.15)
y <- apply(quantiles(pups$Low), 2, yuen, trim = 0.15)
v <- x["v", ] + y["v", ]
add("the shift between independent litters", "nested/shift-function",
    list(groups = "@rat-pups", comparisons = list(list(x = "High", y = "Low")), probabilities = probabilities, trim = 0.15),
    of_t("quantiles.*", x["mean", ] - y["mean", ], sqrt(v), v^2 / (x["v", ]^2 / x["df", ] + y["v", ]^2 / y["df", ])))

# For each of the drawn clusters, the quantiles of a fresh resample of its values.
draws <- 4e4
afresh <- function(group, drawn) {
  result <- matrix(0, length(drawn), length(probabilities))
  for (i in seq_along(group)) {
    n <- length(group[[i]])
    values <- matrix(group[[i]][sample(n, n * sum(drawn == i), TRUE)], n)
    result[drawn == i, ] <- t(matrix(values[order(col(values), values)], n)) %*% hd_weights(n)
  }
  result
}
trimmed <- function(values) apply(values, 2, function(column) apply(matrix(column, draws), 1, mean, trim = 0.2))
clusters_of <- function(group) sample(length(group), draws * length(group), TRUE)
for (paired in c(FALSE, TRUE)) {
  if (paired) {
    drawn <- clusters_of(sexes[[1]])
    replicates <- trimmed(afresh(sexes[[2]], drawn) - afresh(sexes[[1]], drawn))
  } else {
    replicates <- trimmed(afresh(pups$Low, clusters_of(pups$Low))) - trimmed(afresh(pups$Control, clusters_of(pups$Control)))
  }
  errors <- apply(replicates, 2, sd)
  bound <- function(p) near(apply(replicates, 2, quantile, p, names = FALSE), 0.09 * max(errors))
  compared <- if (paired) list(x = names(sexes)[2], y = names(sexes)[1]) else list(x = "Low", y = "Control")
  add(paste("clusters are drawn, and then their values, paired:", paired), "nested/shift-function",
      list(groups = if (paired) "@school-sexes" else "@rat-pups", paired = paired, comparisons = list(compared),
           probabilities = probabilities, interval = "percentile", resamples = draws),
      at("quantiles.*", lower = bound(0.025), upper = bound(0.975), standardError = near(errors, 0.02 * max(errors))))
}

write_cases("nested")
