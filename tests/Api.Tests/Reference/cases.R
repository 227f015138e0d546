# What the R scripts that write cases share.
cases <- list()

data_of <- function(name) jsonlite::fromJSON(file.path("data", paste0(substring(name, 2), ".json")))

near <- function(value, within) list(value = value, within = within)

# The ratios r of two means, with the covariance matrix v, for which a t test of a - r b is on the edge.
fieller <- function(means, v, df) {
  edge <- outer(means, means) - qt(0.975, df)^2 * v
  sort(Re(polyroot(c(edge[1, 1], -2 * edge[1, 2], edge[2, 2]))))
}

add <- function(name, path, request, expect, status = 200, default = FALSE) {
  case <- list(name = name, path = paste0("/v1/", path), request = request, status = status, expect = expect)
  cases[[length(cases) + 1]] <<- if (default) c(case, default = TRUE) else case
}

# For the service's own default, which is not sent with textbook.
add_default <- function(...) {
  add(...)
  cases[[length(cases)]]$default <<- TRUE
}

write_cases <- function(name) {
  source <- sprintf("%s.R with R %s", gsub("-", "_", name), getRversion())
  line <- function(case) jsonlite::toJSON(append(case, list(source = source), 1), auto_unbox = TRUE, digits = NA, null = "null", na = "null")
  writeLines(c("[", paste(sapply(cases, line), collapse = ",\n"), "]"), file.path("cases", paste0(name, ".json")))
}
