// The Help menu's windows.
#pragma once

class QWidget;

namespace mpcc {

void showLanguageHelp(QWidget* parent);
void showAbout(QWidget* parent);

} // namespace mpcc
