const browser = [
  "AbortSignal", "URLSearchParams", "addEventListener", "clearTimeout", "document", "fetch",
  "getComputedStyle", "history", "location", "setTimeout",
];

module.exports = [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: { globals: Object.fromEntries(browser.map((name) => [name, "readonly"])) },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "prefer-const": "error",
      // A node's text must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
