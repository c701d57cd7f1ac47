# Run this here before each R CMD build. pkgbuild does so by itself.
source("tools/engine.R")
provide_engine()
