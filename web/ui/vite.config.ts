import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses keep the UI working under a reverse proxy's path.
  base: './',
  build: {
    outDir: '../page/app',
    emptyOutDir: true,
    // The content security policy allows no data: address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 700,
    license: { fileName: 'assets/licenses.txt' },
  },
});
