// What C needs from inside Emscripten's glue.
mergeInto(LibraryManager.library, {
  sr_notify: function (notice) {
    Module["notify"](notice);
  },
  sr_connect_page__deps: ["$specialHTMLTargets", "$JSEvents"],
  sr_connect_page: function () {
    // SDL finds its canvas by this selector, which would not reach into a shadow root.
    specialHTMLTargets["#canvas"] = Module["canvas"];
    // The element chooses which events SDL hears.
    var register = JSEvents.registerOrRemoveHandler;
    JSEvents.registerOrRemoveHandler = function (handler) {
      // SDL would hear a release on this script's document, which the element may leave. The
      // canvas hears it too, since it captures the pointer.
      if (handler.eventTypeString === "mouseup") handler.target = Module["canvas"];
      var passToSdl = handler.handlerFunc;
      handler.handlerFunc = function (event) {
        Module["routeEvent"](event, passToSdl);
      };
      return register(handler);
    };
  },
});
