declare function pair(): Promise<[number, number]>
declare const log: (text: string) => void

export async function swap() {
	let a = 0
	let b = 0
	log("start")
	;[a, b] = await pair()
	await pair()
	;[a, b] = [b, a]
	;(await pair()).forEach(String)
	const c = await pair() // trailing
	;`${c}`.trim()
	if (a) { await pair() }
	if (b) { return await pair() }
}
