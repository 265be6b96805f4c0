// All that a program needs to read, solve and classify a problem.
#pragma once

#include "core/language/mpcc_reader.h"
#include "core/language/source.h"
#include "core/library/gallery.h"
#include "core/report/explain.h"
#include "core/solver/continuation.h"
#include "core/stationarity/classify.h"
