// The sets of both languages, under AMPL's namespace.
#pragma once

#include "core/language/sets.h"

namespace mpcc::ampl {

using indexing::Member;
using indexing::Set;
using indexing::SetPointer;
using indexing::Tuple;
using indexing::TupleHash;
using indexing::TupleMap;
using indexing::TupleView;

} // namespace mpcc::ampl
