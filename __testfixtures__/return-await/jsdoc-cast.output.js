const load = async () => 1;

export async function cast(value) {
	try {
		return await /** @type {Promise<number>} */ (value)
	} catch {
		return load()
	}
}

export const View = () => <a onClick={async () => load()} />
