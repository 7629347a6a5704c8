// What C needs from inside Emscripten's glue.
mergeInto(LibraryManager.library, {
  sr_notify: function (notice) {
    Module["notify"](notice);
  },
  // SDL finds its canvas by this selector, which would not reach into a shadow root.
  sr_register_canvas__deps: ["$specialHTMLTargets"],
  sr_register_canvas: function () {
    specialHTMLTargets["#canvas"] = Module["canvas"];
  },
});
