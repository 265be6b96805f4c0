#include "tests/programs/browser.h"

#include <QHash>
#include <QJsonArray>
#include <QJsonDocument>
#include <QStandardPaths>
#include <QUrl>
#include <unistd.h>

namespace mpcc::test {
namespace {

constexpr int patienceMilliseconds = 90'000;

/// Script for the array of the elements that match and are rendered.
QString shown(const QString& selector) {
    return "[...document.querySelectorAll(`" + selector + R"(`)].filter(e => {
        for (let a = e; a; a = a.parentElement) if (getComputedStyle(a).display === 'none') return false;
        return e.checkVisibility(); }))";
}

} // namespace

QString Browser::program() {
    for (const char* name : {"chromium", "chromium-browser", "google-chrome"})
        if (QString path = QStandardPaths::findExecutable(name); !path.isEmpty()) return path;
    return {};
}

Browser::Browser() {
    // The browser reads descriptor 3 and writes 4.
    QStringList arguments{"-c",
                          R"(exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1)",
                          program(),
                          "--headless",
                          "--remote-debugging-pipe",
                          "--disable-gpu",
                          "--disable-quic",
                          "--no-first-run",
                          "--disable-background-networking",
                          "--disable-component-update",
                          "--disable-sync",
                          "--host-resolver-rules=MAP * ~NOTFOUND",
                          "--user-data-dir=" + profile_.path()};
    if (::geteuid() == 0) arguments << "--no-sandbox"; // as root it refuses to start otherwise
    process_.start("/bin/sh", arguments << "about:blank");
    const QJsonValue target = call("Target.createTarget", {{"url", "about:blank"}}).value("targetId");
    session_ = call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}}).value("sessionId").toString();
    for (const QString domain : {"Page", "Runtime", "Network", "Log"}) call(domain + ".enable");
}

Browser::~Browser() {
    process_.closeWriteChannel(); // at which it quits
    if (!process_.waitForFinished(10'000)) process_.kill();
}

QJsonObject Browser::receive() {
    while (!received_.contains('\0')) {
        if (process_.bytesAvailable() == 0 && !process_.waitForReadyRead(patienceMilliseconds)) {
            complaints_ << "the browser does not answer";
            process_.kill();
            return {};
        }
        received_ += process_.readAllStandardOutput();
    }
    const qsizetype end = received_.indexOf('\0');
    QJsonObject message = QJsonDocument::fromJson(received_.left(end)).object();
    received_.remove(0, end + 1);
    notice(message);
    return message;
}

void Browser::notice(const QJsonObject& event) {
    const QString method = event["method"].toString();
    const bool isRequest =
        method == "Network.requestWillBeSent" && !event["params"]["request"]["url"].toString().startsWith("data:");
    isLoaded_ = isLoaded_ || method == "Page.loadEventFired";
    if (event.contains("error") || method == "Runtime.exceptionThrown" || (isRequest && ++requests_ > 1) ||
        (method == "Log.entryAdded" && event["params"]["entry"]["level"] == "error"))
        complaints_ << QJsonDocument(event).toJson(QJsonDocument::Compact).left(600);
}

QJsonObject Browser::call(const QString& method, const QJsonObject& parameters) {
    QJsonObject request{{"id", ++calls_}, {"method", method}, {"params", parameters}};
    if (!session_.isEmpty()) request["sessionId"] = session_;
    process_.write(QJsonDocument(request).toJson(QJsonDocument::Compact) + '\0');
    for (QJsonObject message = receive(); !message.isEmpty(); message = receive())
        if (message.value("id") == calls_) return message.value("result").toObject();
    return {};
}

bool Browser::open(const QString& path, const Device& device) {
    device_ = device;
    call("Emulation.setDeviceMetricsOverride",
         {{"width", device.width}, {"height", device.height}, {"deviceScaleFactor", 1}, {"mobile", device.isPhone}});
    call("Emulation.setTouchEmulationEnabled", {{"enabled", device.isPhone}});
    call("Emulation.setScriptExecutionDisabled", {{"value", !device.runsScripts}});
    const QJsonObject scheme{{"name", "prefers-color-scheme"}, {"value", device.isDark ? "dark" : "light"}};
    call("Emulation.setEmulatedMedia",
         {{"media", device.isPaper ? "print" : "screen"}, {"features", QJsonArray{scheme}}});
    QUrl url = QUrl::fromLocalFile(path.section('#', 0, 0));
    url.setQuery(QString::number(calls_)); // so that it is loaded afresh
    if (path.contains('#')) url.setFragment(path.section('#', 1));
    complaints_.clear();
    requests_ = 0;
    isLoaded_ = false;
    if (call("Page.navigate", {{"url", url.toString()}}).contains("errorText")) return false;
    while (!isLoaded_)
        if (receive().isEmpty()) return false;
    return true;
}

QJsonValue Browser::evaluate(const QString& script) {
    const QJsonObject reply = call("Runtime.evaluate", {{"expression", script}, {"returnByValue", true}});
    if (reply.contains("exceptionDetails")) complaints_ << script + ": " + reply["result"]["description"].toString();
    return reply["result"]["value"];
}

int Browser::countShown(const QString& selector) {
    return evaluate(shown(selector) + ".length").toInt(-1);
}

QString Browser::textOf(const QString& selector) {
    return evaluate(shown(selector) + ".map(e => e.innerText ?? e.textContent).join(' ')").toString();
}

void Browser::click(const QString& selector, double across) {
    const QJsonValue box = evaluate("{ const e = " + shown(selector) +
                                    "[0]; e.scrollIntoView({block: 'center'}); e.getBoundingClientRect().toJSON() }");
    QJsonObject at{{"x", box["left"].toDouble() + across * box["width"].toDouble()},
                   {"y", box["top"].toDouble() + box["height"].toDouble() / 2}};
    if (device_.isPhone) {
        call("Input.dispatchTouchEvent", {{"type", "touchStart"}, {"touchPoints", QJsonArray{at}}});
        call("Input.dispatchTouchEvent", {{"type", "touchEnd"}, {"touchPoints", QJsonArray()}});
        return;
    }
    at["button"] = "left";
    at["clickCount"] = 1;
    for (const char* type : {"mousePressed", "mouseReleased"}) {
        at["type"] = type;
        call("Input.dispatchMouseEvent", at);
    }
}

void Browser::press(const QString& key) {
    static const QHash<QString, int> codes{{"Tab", 9},      {"Enter", 13},      {" ", 32},
                                           {"End", 35},     {"Home", 36},       {"ArrowLeft", 37},
                                           {"ArrowUp", 38}, {"ArrowRight", 39}, {"ArrowDown", 40}};
    QJsonObject event{{"type", "keyDown"}, {"key", key}, {"windowsVirtualKeyCode", codes.value(key)}};
    if (key == "Enter" || key == " ") event["text"] = key == " " ? " " : "\r";
    call("Input.dispatchKeyEvent", event);
    event["type"] = "keyUp";
    call("Input.dispatchKeyEvent", event);
}

} // namespace mpcc::test
