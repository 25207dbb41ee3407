package limits

const MaxBody = 1 << 16
