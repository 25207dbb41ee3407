process.stdout.isTTY = true;
process.stderr.isTTY = true;
