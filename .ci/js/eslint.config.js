import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/dist"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, Go: "readonly" } },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-restricted-properties": ["error", { property: "innerHTML" }] },
  },
];
