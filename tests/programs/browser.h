// Headless Chromium, driven over its DevTools pipe with real mouse, touch and key events.
#pragma once

#include <QJsonObject>
#include <QPointF>
#include <QProcess>
#include <QTemporaryDir>

namespace mpcc::test {

struct Device {
    int width = 1280;
    int height = 720;
    bool isPhone = false;
    bool isDark = false;
    bool runsScripts = true;
    bool isPaper = false;
};

class Browser {
public:
    /// Empty if there is none on the PATH.
    static QString program();

    Browser();
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;
    ~Browser();

    /// Returns once the file is loaded, and whether it was. `path` may end in a #fragment.
    bool open(const QString& path, const Device& device = {});
    QJsonValue evaluate(const QString& script);
    /// Of all the elements that match and that a reader can see.
    int countShown(const QString& selector);
    QString textOf(const QString& selector);
    /// On the first such element, that share of the way across it. On a phone it is a tap.
    void click(const QString& selector, double across = 0.5);
    /// A key's name in the DOM, such as "ArrowRight", "Tab" or " ".
    void press(const QString& key);
    /// Since the page was opened: exceptions, errors in the console, requests for anything else, and failures here.
    const QStringList& complaints() const { return complaints_; }

private:
    QJsonObject call(const QString& method, const QJsonObject& parameters = {});
    /// Empty if the browser has gone silent.
    QJsonObject receive();
    void notice(const QJsonObject& event);

    QTemporaryDir profile_;
    QProcess process_;
    QByteArray received_;
    QString session_;
    int calls_ = 0;
    int requests_ = 0;
    bool isLoaded_ = false;
    Device device_;
    QStringList complaints_;
};

} // namespace mpcc::test
