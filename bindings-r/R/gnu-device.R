show_picture <- function(picture) {
  grid::grid.newpage()
  grid::grid.raster(as_native_raster(picture$png))
}

# Base R cannot read a PNG, so Java does.
as_native_raster <- function(png) {
  path <- tempfile(fileext = ".png")
  on.exit(unlink(path))
  writeBin(png, path)
  bytes <- run_command("pixels", list(path = path))$files$pixels
  values <- readBin(bytes, "integer", length(bytes) / 4, endian = "big")
  structure(values[-(1:2)], dim = values[1:2], class = "nativeRaster", channels = 4L)
}
