#include "core/solver/second_look.h"

#include "core/solver/remedies/remedy.h"

namespace mpcc {

void SecondLook::atFirstStage(Outcome& solved) {
    applyRemedies({solver_, method_, eps_}, solved);
}

void SecondLook::atLaterStage(double previousEps, Outcome& solved) {
    applyRemedies({solver_, method_, eps_, previousEps}, solved);
}

} // namespace mpcc
