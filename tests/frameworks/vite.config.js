import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";

const compilerOptions = { isCustomElement: (tag) => tag === "smoke-rings" };
const input = ["react-client.js", "vue-client.js", "svelte-client.js"];

export default {
  plugins: [vue({ template: { compilerOptions } }), svelte({ configFile: false })],
  build: { rolldownOptions: { input, output: { entryFileNames: "[name].js" } } },
};
