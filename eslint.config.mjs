// The scripts of our pages are plain ones, with no build step.
const browser = [
  "document", "window", "location", "history", "performance", "setTimeout", "clearTimeout",
  "atob", "URLSearchParams", "FormData", "RadioNodeList",
];

export default [
  {
    files: ["lookup/**/*.js"],
    languageOptions: {
      ecmaVersion: 2020,
      sourceType: "script",
      globals: Object.fromEntries(browser.map((name) => [name, "readonly"])),
    },
    rules: Object.fromEntries(
      [
        "no-undef", "no-unused-vars", "no-redeclare", "no-shadow", "no-var", "prefer-const", "eqeqeq", "curly",
        "no-eval", "no-implied-eval", "no-unreachable", "no-dupe-keys", "use-isnan", "consistent-return",
      ].map((rule) => [rule, "error"]),
    ),
  },
];
