/** The entry that VS Code calls. node:test cannot run inside an extension host, so this is its own small runner. */
import { BESIDE_GOPLS } from './beside-gopls';
import { FEATURES } from './features';

export async function run(): Promise<void> {
  const failed: string[] = [];
  for (const [name, test] of Object.entries({ ...FEATURES, ...BESIDE_GOPLS })) {
    try {
      await test();
      console.log(`ok: ${name}`);
    } catch (error) {
      console.log(`FAILED: ${name}\n${(error as Error).stack}`);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new Error(`Failed: ${failed.join('; ')}`);
}
