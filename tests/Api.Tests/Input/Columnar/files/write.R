# Writes users.csv again with R's arrow package, from conda-forge. Run it after write.py.
users <- as.data.frame(arrow::read_csv_arrow("users.csv"))
users$arm <- factor(users$arm)
arrow::write_parquet(users, "users.r.parquet")
arrow::write_feather(users, "users.r.feather")
